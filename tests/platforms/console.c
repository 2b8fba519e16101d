/*
 * Does to a process what Windows does when its console is closed or resized, which Wine leaves out.
 *   console close PID
 *   console resize PID COLUMNS ROWS
 */
#include <stdlib.h>
#include <string.h>
#include <windows.h>

/* The handlers run on a new thread, and the process ends with that thread or after five seconds. */
static BOOL close_console(DWORD pid) {
  HANDLE process = OpenProcess(PROCESS_ALL_ACCESS, FALSE, pid);
  void *routine = GetProcAddress(GetModuleHandleA("kernelbase.dll"), "CtrlRoutine");
  HANDLE thread = CreateRemoteThread(process, 0, 0, routine, (void *)CTRL_CLOSE_EVENT, 0, 0);
  if (!thread) return FALSE;
  WaitForSingleObject(thread, 5000);
  TerminateProcess(process, CONTROL_C_EXIT);
  return TRUE;
}

static BOOL resize_console(DWORD pid, SHORT columns, SHORT rows) {
  SMALL_RECT window = {0, 0, columns - 1, rows - 1};
  FreeConsole();
  if (!AttachConsole(pid)) return FALSE;
  HANDLE screen = CreateFileA("CONOUT$", GENERIC_READ | GENERIC_WRITE, 3, 0, OPEN_EXISTING, 0, 0);
  return SetConsoleWindowInfo(screen, TRUE, &window);
}

int main(int count, char **words) {
  if (count == 3 && !strcmp(words[1], "close")) return !close_console(atoi(words[2]));
  if (count == 5) return !resize_console(atoi(words[2]), atoi(words[3]), atoi(words[4]));
  return 2;
}
