/** The fits, the calibration and the checks behind the Raman methods. */
@Internal
package lidarj.inversion.raman;

import lidarj.core.Internal;
