/** LidarJ's own windows. */
@Internal
package lidarj.imagej.window;

import lidarj.core.Internal;
