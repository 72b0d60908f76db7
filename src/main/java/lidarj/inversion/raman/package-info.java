/** The sliding fits of a Raman signal. */
@Internal
package lidarj.inversion.raman;

import lidarj.core.Internal;
