/** Optimal control: the course of each control, or each pulse's dose, that makes a cost least. */
package org.limen.planning.control;
