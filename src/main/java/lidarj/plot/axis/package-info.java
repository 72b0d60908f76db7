/** Where axes have their ticks, and what is written on them. */
@Internal
package lidarj.plot.axis;

import lidarj.core.Internal;
