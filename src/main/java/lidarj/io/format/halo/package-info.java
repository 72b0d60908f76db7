/** Halo Photonics StreamLine Doppler lidars. */
@Internal
package lidarj.io.format.halo;

import lidarj.core.Internal;
