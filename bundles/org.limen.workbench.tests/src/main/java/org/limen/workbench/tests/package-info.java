/**
 * The user's journeys, driven through the widgets of the running workbench. {@link
 * org.limen.workbench.tests.Journey} gives each a clean window, and fails it if anything is logged.
 */
package org.limen.workbench.tests;
