/** What the text of one cell means: numbers, dates, weeks, months and the words of headings. */
package org.limen.tables.cell;
