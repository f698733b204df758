/**
 * The texts being edited: where each comes from, its undo history, saving, drafts that outlive a
 * crash, and changes made by other programs. All but the disk access runs on the UI thread.
 */
package org.limen.workbench.files;
