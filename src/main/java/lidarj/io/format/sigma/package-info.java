/** Binary files of Sigma's micro-pulse lidars. */
@Internal
package lidarj.io.format.sigma;

import lidarj.core.Internal;
