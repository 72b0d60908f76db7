/** The station file: the keys that never change at a station. */
@Internal
package lidarj.imagej.station;

import lidarj.core.Internal;
