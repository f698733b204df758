/**
 * A drawing as a list of glyphs in pixels, and its rendering as SVG and PNG with no display. The
 * workbench renders the same glyphs, so a file shows what the screen does.
 */
package org.limen.chart.draw;
