/** The words of Leica's GSI, which levels and total stations share. */
package org.stillpoint.geo.format.gsi;
