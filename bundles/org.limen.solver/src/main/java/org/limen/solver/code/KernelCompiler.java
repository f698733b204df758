package org.limen.solver.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.limen.model.data.Curve;
import org.limen.model.expr.Op;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Turns a tape into bytecode. A node that is used once is written inside its user, so the branch of
 * an {@code if} that is not taken costs nothing; any other is computed once and kept.
 *
 * <p>HotSpot never compiles a method of over 8,000 bytes, so a long tape becomes several parts,
 * which hand values on through a scratch array.
 */
final class KernelCompiler {
  /** A node takes at most 13 bytes, with its share of the loads and stores around it. */
  private static final int PART_WEIGHT = 600;

  private static final int TREE_WEIGHT = 40;
  private static final int STORE_WEIGHT = 1;
  private static final int TIME = 1;
  private static final int STATES = 3;
  private static final int PARAMETERS = 4;
  private static final int OUT = 5;
  private static final int FIRST_LOCAL = 6;

  private final Tape tape;
  private final boolean[] kept;
  private final int[] weight;
  private final int[] part;
  private final int[] scratchSlot;
  private final int[] local;
  private final List<Curve> curves = new ArrayList<>();
  private int scratchSize;

  /** Computes a kept node, or writes a formula's value where {@code output} is not negative. */
  private record Statement(int node, int output) {}

  private KernelCompiler(Tape tape) {
    this.tape = tape;
    kept = new boolean[tape.size()];
    weight = new int[tape.size()];
    part = new int[tape.size()];
    scratchSlot = new int[tape.size()];
    local = new int[tape.size()];
    scratchSize = tape.outputs();
    Arrays.fill(scratchSlot, -1);
  }

  static Kernel compile(Tape tape) {
    KernelCompiler compiler = new KernelCompiler(tape);
    compiler.chooseKeptNodes();
    List<List<Statement>> parts = compiler.divide();
    Kernel[] kernels = new Kernel[parts.size()];
    Arrays.setAll(kernels, index -> compiler.generate(parts.get(index), index));
    return kernels.length == 1 ? kernels[0] : chain(kernels, compiler.scratchSize, tape.outputs());
  }

  private static Kernel chain(Kernel[] parts, int scratchSize, int outputs) {
    ThreadLocal<double[]> scratch = ThreadLocal.withInitial(() -> new double[scratchSize]);
    return (t, x, p, out) -> {
      double[] values = scratch.get();
      for (Kernel each : parts) {
        each.evaluate(t, x, p, values);
      }
      System.arraycopy(values, 0, out, 0, outputs);
    };
  }

  private void chooseKeptNodes() {
    int[] uses = new int[tape.size()];
    for (int node = 0; node < tape.size(); node++) {
      for (int argument : tape.arguments(node)) {
        uses[argument]++;
      }
    }
    for (int output = 0; output < tape.outputs(); output++) {
      uses[tape.output(output)]++;
    }
    for (int node = 0; node < tape.size(); node++) {
      weight[node] = 1;
      for (int argument : tape.arguments(node)) {
        weight[node] += weightInUse(argument);
      }
      kept[node] = weight[node] > 1 && uses[node] > 1 || weight[node] > TREE_WEIGHT;
    }
  }

  private int weightInUse(int node) {
    return kept[node] ? 1 : weight[node];
  }

  private List<List<Statement>> divide() {
    List<Statement> statements = new ArrayList<>();
    for (int node = 0; node < tape.size(); node++) {
      if (kept[node]) {
        statements.add(new Statement(node, -1));
      }
    }
    for (int output = 0; output < tape.outputs(); output++) {
      statements.add(new Statement(tape.output(output), output));
    }
    statements.sort(Comparator.comparingInt(Statement::node));
    List<List<Statement>> parts = new ArrayList<>();
    parts.add(new ArrayList<>());
    int filled = 0;
    for (Statement statement : statements) {
      int node = statement.node();
      boolean defines = statement.output() < 0;
      int added = STORE_WEIGHT + (defines ? weight[node] : weightInUse(node));
      filled += added;
      if (filled > PART_WEIGHT) {
        parts.add(new ArrayList<>());
        filled = added;
      }
      parts.getLast().add(statement);
      if (defines) {
        part[node] = parts.size() - 1;
        shareArguments(node, parts.size() - 1);
      } else {
        share(node, parts.size() - 1);
      }
    }
    return parts;
  }

  /** Gives a scratch slot to each kept node that a later part reads. */
  private void share(int node, int reader) {
    if (!kept[node]) {
      shareArguments(node, reader);
    } else if (part[node] != reader && scratchSlot[node] < 0) {
      scratchSlot[node] = scratchSize++;
    }
  }

  private void shareArguments(int node, int reader) {
    for (int argument : tape.arguments(node)) {
      share(argument, reader);
    }
  }

  private Kernel generate(List<Statement> statements, int index) {
    HiddenClass<Kernel> type = new HiddenClass<>(Kernel.class);
    MethodVisitor code = type.method("evaluate", "(D[D[D[D)V");
    int nextLocal = FIRST_LOCAL;
    for (Statement statement : statements) {
      int node = statement.node();
      int slot = statement.output();
      if (slot < 0) {
        compute(code, node, index);
        local[node] = nextLocal;
        nextLocal += 2;
        code.visitVarInsn(Opcodes.DSTORE, local[node]);
        slot = scratchSlot[node];
      }
      if (slot >= 0) {
        code.visitVarInsn(Opcodes.ALOAD, OUT);
        HiddenClass.push(code, slot);
        load(code, node, index);
        code.visitInsn(Opcodes.DASTORE);
      }
    }
    HiddenClass.end(code);
    Kernel kernel = type.instantiate(List.copyOf(curves));
    curves.clear();
    return kernel;
  }

  private void load(MethodVisitor code, int node, int reader) {
    if (!kept[node]) {
      compute(code, node, reader);
    } else if (part[node] == reader) {
      code.visitVarInsn(Opcodes.DLOAD, local[node]);
    } else {
      element(code, OUT, scratchSlot[node]);
    }
  }

  private void compute(MethodVisitor code, int node, int reader) {
    switch (tape.node(node)) {
      case Tape.Literal literal -> code.visitLdcInsn(literal.value());
      case Tape.Clock clock -> code.visitVarInsn(Opcodes.DLOAD, TIME);
      case Tape.Setting setting -> element(code, PARAMETERS, setting.index());
      case Tape.Input input -> element(code, STATES, input.index());
      case Tape.Operation operation -> operate(code, operation, reader);
      case Tape.Lookup lookup -> {
        HiddenClass.pushConstant(code, Curve.class, curves.size());
        curves.add(lookup.curve());
        load(code, lookup.argument(), reader);
        code.visitMethodInsn(
            Opcodes.INVOKEVIRTUAL, Type.getInternalName(Curve.class), "value", "(D)D", false);
      }
    }
  }

  private void operate(MethodVisitor code, Tape.Operation operation, int reader) {
    if (operation.op() != Op.IF) {
      for (int argument : operation.arguments()) {
        load(code, argument, reader);
      }
      Operations.emit(operation.op(), code);
      return;
    }
    Label otherwise = new Label();
    load(code, operation.first(), reader);
    code.visitInsn(Opcodes.DCONST_0);
    code.visitInsn(Opcodes.DCMPL);
    code.visitJumpInsn(Opcodes.IFEQ, otherwise);
    load(code, operation.second(), reader);
    Label done = new Label();
    code.visitJumpInsn(Opcodes.GOTO, done);
    code.visitLabel(otherwise);
    load(code, operation.third(), reader);
    code.visitLabel(done);
  }

  private static void element(MethodVisitor code, int array, int index) {
    code.visitVarInsn(Opcodes.ALOAD, array);
    HiddenClass.push(code, index);
    code.visitInsn(Opcodes.DALOAD);
  }
}
