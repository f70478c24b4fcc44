/** Networks of angles and distances, with whatever else was measured in them: their equations and start values. */
package org.stillpoint.estimators.sight;
