/** Charts of a table's columns over time. */
@Internal
package lidarj.plot.series;

import lidarj.core.Internal;
