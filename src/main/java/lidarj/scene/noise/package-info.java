/** The size and the correlation of a signal's noise. */
@Internal
package lidarj.scene.noise;

import lidarj.core.Internal;
