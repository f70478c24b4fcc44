/** Series of GNSS positions: RTKLIB's solutions and the Nevada Geodetic Laboratory's daily files. */
package org.stillpoint.geo.format.position;
