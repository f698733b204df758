package org.limen.solver.code;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.limen.model.expr.Op;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes one loop over the lanes as calls of the Vector API. The API is an incubator module that
 * may be absent, so it is named only here, and only in text.
 */
final class VectorCode {
  private static final String PACKAGE = "jdk/incubator/vector/";
  private static final String DOUBLES = PACKAGE + "DoubleVector";
  private static final String RESULT = ")L" + DOUBLES + ";";
  private static final String VECTOR = "L" + PACKAGE + "Vector;";
  private static final String MASK = "L" + PACKAGE + "VectorMask;";
  private static final String SPECIES = "L" + PACKAGE + "VectorSpecies;";

  /** The doubles in a vector, or 0 where vectors are not to be had. */
  static final int LENGTH = vectorLength();

  private static final Map<Op, String> ARITHMETIC =
      Map.of(
          Op.ADD,
          "add",
          Op.SUBTRACT,
          "sub",
          Op.MULTIPLY,
          "mul",
          Op.DIVIDE,
          "div",
          Op.NEGATE,
          "neg",
          Op.SQRT,
          "sqrt",
          Op.ABS,
          "abs",
          Op.MIN,
          "min",
          Op.MAX,
          "max");

  private static final Map<Op, String> COMPARISONS =
      Map.of(
          Op.LESS,
          "LT",
          Op.LESS_OR_EQUAL,
          "LE",
          Op.GREATER,
          "GT",
          Op.GREATER_OR_EQUAL,
          "GE",
          Op.EQUAL,
          "EQ",
          Op.NOT_EQUAL,
          "NE");

  private static final int CELLS = 1;
  private static final int SHIFT = 2;
  private static final int STRIDE = 3;
  private static final int TIMES = 4;
  private static final int VALUES = 5;

  /** The cell of the first lane in hand, in fixed row 0 and in moving row 0. */
  private static final int FIXED = 6;

  private static final int MOVING = 7;
  private static final int LANE = 8;

  private final HiddenClass<LaneKernel> type = new HiddenClass<>(LaneKernel.class);
  private final MethodVisitor code =
      type.method("run", "(" + Type.getDescriptor(Cells.class) + "III)V");
  private final Label repeat = new Label();
  private final Map<Double, Integer> constants = new HashMap<>();

  /** The mask behind each local that holds a comparison as 0 or 1. */
  private final Map<Integer, Integer> masks = new HashMap<>();

  private final Label loop = new Label();
  private int locals = LANE + 1;

  VectorCode() {
    field("values", "[D");
    code.visitVarInsn(Opcodes.ASTORE, VALUES);
    code.visitLabel(repeat);
    code.visitInsn(Opcodes.ICONST_0);
    code.visitVarInsn(Opcodes.ISTORE, LANE);
    code.visitLabel(loop);
    field("origin", "I");
    code.visitVarInsn(Opcodes.ILOAD, LANE);
    code.visitInsn(Opcodes.IADD);
    code.visitInsn(Opcodes.DUP);
    code.visitVarInsn(Opcodes.ISTORE, FIXED);
    code.visitVarInsn(Opcodes.ILOAD, SHIFT);
    HiddenClass.push(code, LaneKernel.LANES);
    code.visitInsn(Opcodes.IMUL);
    code.visitInsn(Opcodes.IADD);
    code.visitVarInsn(Opcodes.ISTORE, MOVING);
  }

  static boolean supports(Op op) {
    return op == Op.IF || op.isComparison() || ARITHMETIC.containsKey(op);
  }

  /** Returns the local variable that holds the result, as do {@link #load} and {@link #operate}. */
  int constant(double value) {
    return constants.computeIfAbsent(value, this::broadcast);
  }

  private int broadcast(double value) {
    species();
    code.visitLdcInsn(value);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, DOUBLES, "broadcast", "(" + SPECIES + "D" + RESULT, false);
    return keep();
  }

  int load(int row, boolean moving) {
    species();
    address(row, moving);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, DOUBLES, "fromArray", "(" + SPECIES + "[DI" + RESULT, false);
    return keep();
  }

  int operate(Op op, int... arguments) {
    if (op == Op.IF) {
      int mask =
          masks.computeIfAbsent(arguments[0], value -> compare(Op.NOT_EQUAL, value, constant(0)));
      return blend(mask, arguments[1], arguments[2]);
    }
    if (op.isComparison()) {
      int mask = compare(op, arguments[0], arguments[1]);
      int truth = blend(mask, constant(1), constant(0));
      masks.put(truth, mask);
      return truth;
    }
    push(arguments);
    call(ARITHMETIC.get(op), (op.arity() == 1 ? "(" : "(" + VECTOR) + RESULT);
    return keep();
  }

  void store(int value, int row, boolean moving) {
    push(value);
    address(row, moving);
    call("intoArray", "([DI)V");
  }

  LaneKernel finish() {
    code.visitIincInsn(LANE, LENGTH);
    code.visitVarInsn(Opcodes.ILOAD, LANE);
    HiddenClass.push(code, LaneKernel.LANES);
    code.visitJumpInsn(Opcodes.IF_ICMPLT, loop);
    code.visitVarInsn(Opcodes.ILOAD, SHIFT);
    code.visitVarInsn(Opcodes.ILOAD, STRIDE);
    code.visitInsn(Opcodes.IADD);
    code.visitVarInsn(Opcodes.ISTORE, SHIFT);
    code.visitIincInsn(TIMES, -1);
    code.visitVarInsn(Opcodes.ILOAD, TIMES);
    code.visitJumpInsn(Opcodes.IFGT, repeat);
    HiddenClass.end(code);
    return type.instantiate(List.of());
  }

  private int compare(Op op, int left, int right) {
    String comparison = "L" + PACKAGE + "VectorOperators$Comparison;";
    push(left);
    code.visitFieldInsn(
        Opcodes.GETSTATIC, PACKAGE + "VectorOperators", COMPARISONS.get(op), comparison);
    push(right);
    call("compare", "(" + comparison + VECTOR + ")" + MASK);
    return keep();
  }

  private int blend(int mask, int then, int otherwise) {
    push(otherwise, then, mask);
    call("blend", "(" + VECTOR + MASK + RESULT);
    return keep();
  }

  private void address(int row, boolean moving) {
    push(VALUES);
    code.visitVarInsn(Opcodes.ILOAD, moving ? MOVING : FIXED);
    HiddenClass.push(code, row * LaneKernel.LANES);
    code.visitInsn(Opcodes.IADD);
  }

  private void field(String name, String descriptor) {
    push(CELLS);
    code.visitFieldInsn(Opcodes.GETFIELD, Type.getInternalName(Cells.class), name, descriptor);
  }

  private void species() {
    code.visitFieldInsn(Opcodes.GETSTATIC, DOUBLES, "SPECIES_PREFERRED", SPECIES);
  }

  private void call(String method, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, DOUBLES, method, descriptor, false);
  }

  private void push(int... references) {
    for (int local : references) {
      code.visitVarInsn(Opcodes.ALOAD, local);
    }
  }

  private int keep() {
    code.visitVarInsn(Opcodes.ASTORE, locals);
    return locals++;
  }

  private static int vectorLength() {
    // Without the optimising compiler, vectors are objects, and far slower than scalars.
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("emulated-client") || mode.contains("interpreted")) {
      return 0;
    }
    try {
      Object species =
          Class.forName(DOUBLES.replace('/', '.')).getField("SPECIES_PREFERRED").get(null);
      return (Integer)
          Class.forName("jdk.incubator.vector.VectorSpecies").getMethod("length").invoke(species);
    } catch (ReflectiveOperationException absent) {
      return 0;
    }
  }
}
