package org.limen.solver.code;

import org.limen.model.expr.Op;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The operations that generated code calls, where {@link Math} has none. See {@link Op}. */
final class Operations {
  private Operations() {}

  static double or(double a, double b) {
    return a != 0 || b != 0 ? 1 : 0;
  }

  static double and(double a, double b) {
    return a != 0 && b != 0 ? 1 : 0;
  }

  static double not(double a) {
    return a == 0 ? 1 : 0;
  }

  static double less(double a, double b) {
    return a < b ? 1 : 0;
  }

  static double atMost(double a, double b) {
    return a <= b ? 1 : 0;
  }

  static double greater(double a, double b) {
    return a > b ? 1 : 0;
  }

  static double atLeast(double a, double b) {
    return a >= b ? 1 : 0;
  }

  static double equal(double a, double b) {
    return a == b ? 1 : 0;
  }

  static double unequal(double a, double b) {
    return a != b ? 1 : 0;
  }

  static double mod(double a, double b) {
    return a - b * Math.floor(a / b);
  }

  /** Writes the instruction for any operation but {@code if}, whose arguments are on the stack. */
  static void emit(Op op, MethodVisitor code) {
    switch (op) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      default -> {
        Class<?> owner = op.isCondition() || op == Op.MOD ? Operations.class : Math.class;
        String descriptor = op.arity() == 1 ? "(D)D" : "(DD)D";
        code.visitMethodInsn(
            Opcodes.INVOKESTATIC, Type.getInternalName(owner), methodName(op), descriptor, false);
      }
    }
  }

  private static String methodName(Op op) {
    return switch (op) {
      case LESS -> "less";
      case LESS_OR_EQUAL -> "atMost";
      case GREATER -> "greater";
      case GREATER_OR_EQUAL -> "atLeast";
      case EQUAL -> "equal";
      case NOT_EQUAL -> "unequal";
      case POWER -> "pow";
      case LN -> "log";
      default -> op.symbol();
    };
  }
}
