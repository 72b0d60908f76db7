/** Runs the ordinary commands on a station's data, and hands their results to the report. */
@Internal
package lidarj.imagej.report;

import lidarj.core.Internal;
