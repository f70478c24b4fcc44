/** The raw files of total stations. Each reader fills a field book, which becomes a table with a row for each pointing. */
package org.stillpoint.geo.format.station;
