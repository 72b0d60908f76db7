/** Finds each file's reader, and joins files into a series in time. */
@Internal
package lidarj.io.series;

import lidarj.core.Internal;
