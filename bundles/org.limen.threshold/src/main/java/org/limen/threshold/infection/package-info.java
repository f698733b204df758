/**
 * Tells new infections from transitions in the equations of the infected compartments, as van den
 * Driessche and Watmough (2002) ask a modeller to do by hand. The result depends on the model
 * alone.
 */
package org.limen.threshold.infection;
