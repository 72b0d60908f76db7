/** The netCDF containers, classic and HDF5, whatever they hold. */
@Internal
package lidarj.io.netcdf;

import lidarj.core.Internal;
