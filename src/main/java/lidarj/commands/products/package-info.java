/** The commands of the products that stations publish. */
@Internal
package lidarj.commands.products;

import lidarj.core.Internal;
