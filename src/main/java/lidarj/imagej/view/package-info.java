/** The time-height view, through which people look at a lidar image or a tomogram. */
@Internal
package lidarj.imagej.view;

import lidarj.core.Internal;
