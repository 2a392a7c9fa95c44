"""Türkiye Bina Deprem Yönetmeliği 2018, a module per topic."""
