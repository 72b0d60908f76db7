/** Where results go, and which files they may replace. */
@Internal
package lidarj.io.output;

import lidarj.core.Internal;
