/** What the menus and shortcuts do, with their dialogs. The menus themselves are in plugin.xml. */
package org.limen.workbench.commands;
