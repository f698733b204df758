/** Models written out for other tools. */
package org.limen.analyses.exchange;
