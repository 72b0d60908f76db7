/** The targets that a lidar is calibrated on, and the constant over time. */
@Internal
package lidarj.products.calibration;

import lidarj.core.Internal;
