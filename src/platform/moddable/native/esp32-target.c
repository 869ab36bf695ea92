/* What the build knows of an ESP32 board. It only reports: ../boards/esp32.ts draws the conclusions. */
#include "xsmc.h"
#include "xsHost.h"
#include "mc.defines.h"
#include "sdkconfig.h"

/* A define's number comes out in brackets, as "(27)". One that the target lacks comes out as its own name. */
#define QUOTED(...) #__VA_ARGS__
#define VALUES_OF(...) QUOTED(__VA_ARGS__)

static const char spiPins[] = VALUES_OF(MODDEF_SPI_MISO_PIN MODDEF_SPI_MOSI_PIN MODDEF_SPI_SCK_PIN);

/* Those of the SDK's drivers for panels, and for a touch screen on SPI. The ST7789's and others use the ILI9341's. */
static const char displayPins[] =
#if defined(MODDEF_SSD1306_WIDTH) && !defined(MODDEF_SSD1306_SDA_PIN) && !defined(MODDEF_SSD1306_DC_PIN)
  VALUES_OF(MODDEF_I2C_SDA_PIN MODDEF_I2C_SCL_PIN)
#endif
  VALUES_OF(MODDEF_CO5300_CS_PIN MODDEF_CO5300_RST_PIN MODDEF_CO5300_SCK_PIN)
  VALUES_OF(MODDEF_CO5300_DATA0_PIN MODDEF_CO5300_DATA1_PIN MODDEF_CO5300_DATA2_PIN MODDEF_CO5300_DATA3_PIN)
  VALUES_OF(MODDEF_DESTM32S_BUSY_PIN MODDEF_DESTM32S_CS_PIN MODDEF_DESTM32S_DC_PIN MODDEF_DESTM32S_RST_PIN)
  VALUES_OF(MODDEF_ILI9341_BACKLIGHT_PIN MODDEF_ILI9341_CS_PIN MODDEF_ILI9341_DC_PIN MODDEF_ILI9341_RST_PIN)
  VALUES_OF(MODDEF_ILI9341P8_BACKLIGHT_PIN MODDEF_ILI9341P8_CS_PIN MODDEF_ILI9341P8_DC_PIN MODDEF_ILI9341P8_RST_PIN)
  VALUES_OF(MODDEF_ILI9341P8_PCLK_PIN MODDEF_ILI9341P8_READ_PIN MODDEF_ILI9341P8_TEARINGEFFECT_PIN)
  VALUES_OF(MODDEF_ILI9341P8_DATA0_PIN MODDEF_ILI9341P8_DATA1_PIN MODDEF_ILI9341P8_DATA2_PIN MODDEF_ILI9341P8_DATA3_PIN)
  VALUES_OF(MODDEF_ILI9341P8_DATA4_PIN MODDEF_ILI9341P8_DATA5_PIN MODDEF_ILI9341P8_DATA6_PIN MODDEF_ILI9341P8_DATA7_PIN)
  VALUES_OF(MODDEF_LPM013M126A_CS_PIN MODDEF_LS013B4DN04_CS_PIN MODDEF_LS013B4DN04_DISP_PIN)
  VALUES_OF(MODDEF_SSD1306_CS_PIN MODDEF_SSD1306_DC_PIN MODDEF_SSD1306_RST_PIN MODDEF_SSD1306_SCL_PIN MODDEF_SSD1306_SDA_PIN)
  VALUES_OF(MODDEF_SSD1351_CS_PIN MODDEF_SSD1351_DC_PIN MODDEF_SSD1351_RST_PIN)
  VALUES_OF(MODDEF_XPT2046_CS_PIN MODDEF_XPT2046_TOUCH_PIN);

/* Our manifest defines MODDEF_GPS_PSRAM for a board whose PSRAM is wired, but not turned on by the SDK. */
#if defined(CONFIG_SPIRAM) || defined(MODDEF_GPS_PSRAM)
#define HAS_PSRAM 1
#else
#define HAS_PSRAM 0
#endif

#if defined(CONFIG_SPIRAM_MODE_OCT) || defined(CONFIG_ESPTOOLPY_OCT_FLASH)
#define HAS_OCTAL_MEMORY 1
#else
#define HAS_OCTAL_MEMORY 0
#endif

void jupiter_esp32_chip(xsMachine* the) { xsmcSetStringX(xsResult, (char*)CONFIG_IDF_TARGET); }

void jupiter_esp32_has_psram(xsMachine* the) { xsmcSetBoolean(xsResult, HAS_PSRAM); }

void jupiter_esp32_has_octal_memory(xsMachine* the) { xsmcSetBoolean(xsResult, HAS_OCTAL_MEMORY); }

void jupiter_esp32_spi_pins(xsMachine* the) { xsmcSetStringX(xsResult, (char*)spiPins); }

void jupiter_esp32_display_pins(xsMachine* the) { xsmcSetStringX(xsResult, (char*)displayPins); }
