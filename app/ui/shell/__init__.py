"""The frame round the workspaces: navigation, menus, notices and status bar."""
