// Binds tsip-packet.c, the twin of src/core/tsip/packet.ts.
/* global native */

export const readPacket = native("jupiter_read_packet");
