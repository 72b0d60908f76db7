/**
 * What a signal shows, read from the whole image: noise, overlap, clouds, clear air, calibration
 * and faults. Start at {@link lidarj.scene.Scene}.
 */
@Internal
package lidarj.scene;

import lidarj.core.Internal;
