/** Where the threshold is crossed as one parameter varies, or two. */
package org.limen.threshold.critical;
