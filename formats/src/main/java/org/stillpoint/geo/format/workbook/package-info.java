/** Writes a result as a workbook: the settlement table by epoch, the points and the notes. */
package org.stillpoint.geo.format.workbook;
