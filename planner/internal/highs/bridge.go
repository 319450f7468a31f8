package highs

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
)

// The names by which the bridge finds its imports and offers its export.
const (
	solverModule   = "highs"
	callbackModule = "host"
	callbackName   = "callback"
	installName    = "install"
)

// functionPointer makes a Go function of five 32-bit parameters callable from
// C. A C function pointer is an index into the module's table, which wazero
// lets only WebAssembly code change; hence the bridge.
func (m *machine) functionPointer(ctx context.Context, callback api.GoFunc) uint64 {
	if m.err != nil {
		return 0
	}
	parameters := slices.Repeat([]api.ValueType{api.ValueTypeI32}, 5)
	_, m.err = m.code.runtime.NewHostModuleBuilder(callbackModule).
		NewFunctionBuilder().WithGoFunction(callback, parameters, nil).Export(callbackName).
		Instantiate(ctx)
	if m.err != nil {
		return 0
	}
	bridge, err := m.code.runtime.InstantiateModule(ctx, m.code.bridge, wazero.NewModuleConfig())
	if err != nil {
		m.err = err
		return 0
	}
	return m.invoke(ctx, bridge.ExportedFunction(installName))
}

// bridgeBinary assembles this module:
//
//	(import "host" "callback" (func $callback (param i32 i32 i32 i32 i32)))
//	(import "highs" TABLE (table 0 funcref))
//	(func $forward (export "forward") (param i32 i32 i32 i32 i32)
//	  (call $callback (local.get 0) … (local.get 4)))
//	(func (export "install") (result i32)
//	  (table.grow (ref.func $forward) (i32.const 1)))
func bridgeBinary(table string) []byte {
	const (
		typeSection, importSection, functionSection, exportSection, codeSection = 1, 2, 3, 7, 10

		signature, i32, funcref  = 0x60, 0x7f, 0x70
		functionKind, tableKind  = 0, 1
		callback, forward, setUp = 0, 1, 2

		localGet, call, refFunc, i32Const, extended, tableGrow, end = 0x20, 0x10, 0xd2, 0x41, 0xfc, 0x0f, 0x0b
	)
	sized := func(content ...byte) []byte {
		return append(binary.AppendUvarint(nil, uint64(len(content))), content...)
	}
	name := func(text string) []byte { return sized([]byte(text)...) }
	section := func(id byte, first, second []byte) []byte {
		return append([]byte{id}, sized(slices.Concat([]byte{2}, first, second)...)...)
	}
	return slices.Concat(
		[]byte("\x00asm\x01\x00\x00\x00"),
		section(typeSection,
			[]byte{signature, 5, i32, i32, i32, i32, i32, 0},
			[]byte{signature, 0, 1, i32}),
		section(importSection,
			slices.Concat(name(callbackModule), name(callbackName), []byte{functionKind, 0}),
			slices.Concat(name(solverModule), name(table), []byte{tableKind, funcref, 0, 0})),
		section(functionSection, []byte{0}, []byte{1}),
		section(exportSection,
			append(name("forward"), functionKind, forward),
			append(name(installName), functionKind, setUp)),
		section(codeSection,
			sized(0, localGet, 0, localGet, 1, localGet, 2, localGet, 3, localGet, 4, call, callback, end),
			sized(0, refFunc, forward, i32Const, 1, extended, tableGrow, 0, end)),
	)
}
