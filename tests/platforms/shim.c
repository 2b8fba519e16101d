/*
 * bcryptprimitives.dll for Wine 8, without which deno.exe does not start there. For tests only.
 * It supplies ProcessPrng; stands in for V8's placeholder memory with plain reserving and
 * committing; and, with SHIM_TTY=Z:\dev\pts\N, sends console output straight to that terminal,
 * because Wine's console does not interpret escape sequences.
 */
#include <string.h>
#include <windows.h>

enum { COALESCE = 1, PRESERVE = 2, REPLACE = 0x4000, RESERVE = 0x40000 }; /* Placeholder flags. */

BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T size) {
  return SystemFunction036(bytes, (ULONG)size);
}

static PVOID WINAPI allocate(HANDLE process, PVOID at, SIZE_T size, ULONG type, ULONG protection,
                             void *parameters, ULONG count) {
  if (type & REPLACE) return type & MEM_COMMIT ? VirtualAlloc(at, size, MEM_COMMIT, protection) : at;
  return VirtualAlloc(at, size, type & ~RESERVE, protection);
}

static BOOL WINAPI release(PVOID at, SIZE_T size, DWORD type) {
  if (type == (MEM_RELEASE | COALESCE)) return TRUE;
  if (type == (MEM_RELEASE | PRESERVE)) return !size || VirtualFree(at, size, MEM_DECOMMIT);
  return VirtualFree(at, size, type);
}

static FARPROC WINAPI look_up(HMODULE module, LPCSTR name) {
  BOOL is_replaced = (ULONG_PTR)name > 0xffff && !strcmp(name, "VirtualAlloc2");
  return is_replaced ? (FARPROC)allocate : GetProcAddress(module, name);
}

static HANDLE terminal;

static BOOL WINAPI say(HANDLE console, const void *text, DWORD length, DWORD *done, void *unused) {
  char *bytes = HeapAlloc(GetProcessHeap(), 0, 3 * length + 1);
  DWORD size = WideCharToMultiByte(CP_UTF8, 0, text, length, bytes, 3 * length, 0, 0);
  BOOL is_written = WriteFile(terminal, bytes, size, &size, 0);
  HeapFree(GetProcessHeap(), 0, bytes);
  if (done) *done = length;
  return is_written;
}

/* Changes the program's table of imports. */
static void replace(const char *name, void *by) {
  BYTE *base = (BYTE *)GetModuleHandleA(0);
  IMAGE_NT_HEADERS *headers = (void *)(base + ((IMAGE_DOS_HEADER *)base)->e_lfanew);
  IMAGE_IMPORT_DESCRIPTOR *library =
      (void *)(base + headers->OptionalHeader.DataDirectory[1].VirtualAddress);
  for (; library->Name; library++) {
    ULONG_PTR *names = (void *)(base + library->OriginalFirstThunk);
    ULONG_PTR *slot = (void *)(base + library->FirstThunk);
    for (; *names; names++, slot++) {
      DWORD protection;
      if (IMAGE_SNAP_BY_ORDINAL(*names) || strcmp((char *)base + *names + 2, name)) continue;
      VirtualProtect(slot, sizeof *slot, PAGE_READWRITE, &protection);
      *slot = (ULONG_PTR)by;
      VirtualProtect(slot, sizeof *slot, protection, &protection);
    }
  }
}

BOOL WINAPI DllMain(HINSTANCE self, DWORD reason, void *unused) {
  char path[MAX_PATH];
  if (reason != DLL_PROCESS_ATTACH) return TRUE;
  replace("GetProcAddress", look_up);
  replace("VirtualFree", release);
  if (GetEnvironmentVariableA("SHIM_TTY", path, MAX_PATH)) {
    terminal = CreateFileA(path, GENERIC_WRITE, 3, 0, OPEN_EXISTING, 0, 0);
    if (terminal != INVALID_HANDLE_VALUE) replace("WriteConsoleW", say);
  }
  return TRUE;
}
