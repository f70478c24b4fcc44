/** GNU Gama's input: the file is parsed as a stream, revised as Gama revises it, and laid out as two tables. */
package org.stillpoint.geo.format.gama;
