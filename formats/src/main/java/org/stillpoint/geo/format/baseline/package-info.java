/** Readers of GNSS networks and solutions: DynaML, DNA, Trimble TDEF and SINEX. */
package org.stillpoint.geo.format.baseline;
