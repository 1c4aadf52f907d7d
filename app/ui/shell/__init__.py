"""The frame round the workspaces: navigation, menus, banners and status bar."""
