/** Files as such: their errors, their limits, and writing them whole. */
@Internal
package lidarj.io.file;

import lidarj.core.Internal;
