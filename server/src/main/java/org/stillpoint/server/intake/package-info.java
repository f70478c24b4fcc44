/** Takes files in before any analysis: keeps them as uploads, and tells how they are read. */
package org.stillpoint.server.intake;
