/** Writes what the user asks for without losing what they had: no input, and no file unsaved. */
package org.limen.scenario.save;
