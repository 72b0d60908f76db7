/** LidarJ's own CF netCDF files. */
@Internal
package lidarj.io.format.cf;

import lidarj.core.Internal;
