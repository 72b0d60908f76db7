/** What the inversions need of clear air: its signal, and where to take it. */
@Internal
package lidarj.inversion.clearair;

import lidarj.core.Internal;
