/** The netCDF files of instruments and networks. */
@Internal
package lidarj.io.format.netcdf;

import lidarj.core.Internal;
