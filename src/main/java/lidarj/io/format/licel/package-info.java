/** Files of Licel transient recorders. */
@Internal
package lidarj.io.format.licel;

import lidarj.core.Internal;
