/** Prompts that the drive password drivers share. */
export const NEW_PASSWORD = "Please type in your new password";
export const CONFIRM_PASSWORD = "Please confirm your new password";
export const NOT_THE_SAME = "Passwords are not the same.";
export const INVALID_PASSWORD = "Invalid password.";
