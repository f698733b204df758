package org.limen.solver.code;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A class being generated, which implements one interface and has no state. */
final class HiddenClass<T> {
  /** The name in the class file. */
  static final String NAME = "org/limen/solver/code/Generated";

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final Class<T> contract;

  HiddenClass(Class<T> contract) {
    this.contract = contract;
    String object = Type.getInternalName(Object.class);
    String[] interfaces = {Type.getInternalName(contract)};
    writer.visit(Opcodes.V21, Opcodes.ACC_FINAL, NAME, null, object, interfaces);
    MethodVisitor constructor = method("<init>", "()V");
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, object, "<init>", "()V", false);
    end(constructor);
  }

  /** Starts a public method. */
  MethodVisitor method(String name, String descriptor) {
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
    code.visitCode();
    return code;
  }

  /** Ends a method that returns nothing. */
  static void end(MethodVisitor code) {
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  static void push(MethodVisitor code, int value) {
    if (value == (short) value) {
      code.visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
    } else {
      code.visitLdcInsn(value);
    }
  }

  /** Pushes one of the objects that {@link #instantiate} will be given. */
  static void pushConstant(MethodVisitor code, Class<?> type, int position) {
    String descriptor =
        MethodType.methodType(
                Object.class, MethodHandles.Lookup.class, String.class, Class.class, int.class)
            .toMethodDescriptorString();
    Handle classData =
        new Handle(
            Opcodes.H_INVOKESTATIC,
            Type.getInternalName(MethodHandles.class),
            "classDataAt",
            descriptor,
            false);
    code.visitLdcInsn(new ConstantDynamic("_", Type.getDescriptor(type), classData, position));
  }

  T instantiate(List<?> constants) {
    writer.visitEnd();
    try {
      Class<?> type =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(writer.toByteArray(), constants, true)
              .lookupClass();
      return contract.cast(type.getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Generated code could not be loaded", e);
    }
  }
}
