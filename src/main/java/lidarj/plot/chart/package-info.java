/** What all charts are made of: the values as shown, the look, and lines and areas. */
@Internal
package lidarj.plot.chart;

import lidarj.core.Internal;
