class Till
