/**
 * A text file or workbook as named columns of text, without the titles and footnotes around them.
 * Internal to the bundle.
 */
package org.limen.surveillance.table;
