/** Noisy copies of a signal, and the scatter of their results. */
@Internal
package lidarj.inversion.uncertainty;

import lidarj.core.Internal;
