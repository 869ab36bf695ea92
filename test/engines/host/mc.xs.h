/* Moddable's build writes this file, with a number for each name in the program. Here the host fills them in as it starts. */
#define NAMES(each) each(buffer) each(bytes) each(count) each(ends) each(id) each(length) each(message) \
  each(start) each(talker) each(values) each(prn) each(elevation) each(azimuth) each(signal) each(used) each(places)
#define DECLARE_NAME(name) extern int xsID_##name;
NAMES(DECLARE_NAME)
